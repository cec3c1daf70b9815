"""Clients and their keys; labels, idempotency keys, replays and callbacks; a job's working time."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("jobs", sa.Column("worked_seconds", sa.Double, nullable=False, server_default="0"))
    op.add_column("jobs", sa.Column("client", sa.String(64), nullable=False, server_default=""))
    op.add_column("jobs", sa.Column("labels", sa.Text))
    op.add_column("jobs", sa.Column("request_id", sa.String(128)))
    op.add_column("jobs", sa.Column("idempotency_key", sa.String(255)))
    op.add_column("jobs", sa.Column("request_sha256", sa.String(64)))
    op.add_column("jobs", sa.Column("replay_of", sa.String(36)))
    op.create_index("ix_jobs_client_number", "jobs", ["client", "number"])
    op.create_index("ix_jobs_client_status_number", "jobs", ["client", "status", "number"])
    op.create_index("ix_jobs_idempotency_key_client", "jobs", ["idempotency_key", "client"], unique=True)
    op.create_index("ix_job_files_sha256", "job_files", ["sha256"])
    op.create_table(
        "labels",
        sa.Column(
            "job",
            sa.BigInteger().with_variant(sa.Integer, "sqlite"),
            sa.ForeignKey("jobs.number", ondelete="CASCADE"),
            primary_key=True,
            autoincrement=False,
        ),
        sa.Column("name", sa.String(64), primary_key=True),
        sa.Column("value", sa.String(255), nullable=False),
    )
    op.create_index("ix_labels_name_value_job", "labels", ["name", "value", "job"])
    op.create_table(
        "keys",
        sa.Column("id", sa.String(12), primary_key=True),
        sa.Column("sha256", sa.String(64), nullable=False),
        sa.Column("client", sa.String(64), nullable=False),
        sa.Column("admin", sa.Boolean, nullable=False),
        sa.Column("created", sa.Double, nullable=False),
        sa.Column("revoked", sa.Double),
    )
    op.create_table(
        "callbacks",
        sa.Column("job", sa.String(36), sa.ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True),
        sa.Column("event", sa.String(16), primary_key=True),
        sa.Column("url", sa.Text, nullable=False),
        sa.Column("state", sa.String(16), nullable=False),
        sa.Column("tries", sa.Integer, nullable=False),
        sa.Column("due", sa.Double),
        sa.Column("answer", sa.Text),
    )
    op.create_index("ix_callbacks_due", "callbacks", ["due"])
