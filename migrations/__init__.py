"""Alembic migrations, applied by `georel migrate`."""
