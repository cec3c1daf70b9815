# Put POSTGRES_PASSWORD and REDIS_PASSWORD in .env, and make a first key as docs/operations.md shows.
# The passwords become parts of URLs, so use letters and digits only, as from: openssl rand -hex 24
name: georel

x-georel: &georel
  build:
    context: .
    args:
      GEOREL_REVISION: ${GEOREL_REVISION:-}
  init: true
  env_file:
    - path: .env
      required: false
  environment:
    GEOREL_DATABASE_URL: postgresql://georel:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/georel
    GEOREL_BROKER_URL: redis://:${REDIS_PASSWORD:?Set REDIS_PASSWORD in .env}@redis:6379/0

x-after-migration: &after-migration
  migrate:
    condition: service_completed_successfully
  redis:
    condition: service_healthy

services:
  postgres:
    image: postgres:16
    restart: unless-stopped
    environment:
      POSTGRES_USER: georel
      POSTGRES_DB: georel
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, georel]
      interval: 5s
      retries: 12

  redis:
    image: redis:7.2
    restart: unless-stopped
    command: [redis-server, --requirepass, "${REDIS_PASSWORD:?Set REDIS_PASSWORD in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set REDIS_PASSWORD in .env}
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      retries: 12

  migrate:
    <<: *georel
    command: [georel, migrate]
    depends_on:
      postgres:
        condition: service_healthy

  api:
    <<: *georel
    restart: unless-stopped
    command: [georel, api, --host, 0.0.0.0, --port, "8000"]
    ports:
      - 127.0.0.1:${GEOREL_PORT:-8000}:8000
    depends_on: *after-migration
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/health/ready', timeout=5)"]
      interval: 10s
      start_period: 30s

  worker:
    <<: *georel
    restart: unless-stopped
    command: [georel, worker, --concurrency, "${GEOREL_CONCURRENCY:-2}", --alive-file, /tmp/alive]
    depends_on: *after-migration
    stop_grace_period: 30s
    healthcheck:
      test: [CMD-SHELL, find /tmp/alive -mmin -1 | grep -q .]
      interval: 10s
      start_period: 120s

volumes:
  postgres:
  redis:
