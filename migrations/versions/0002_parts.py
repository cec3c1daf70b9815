"""Parts of a job, shared out among workers."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    for name in ("step", "units", "open_units", "done_units"):
        op.add_column("jobs", sa.Column(name, sa.Integer))
    for name in ("step_from", "step_to", "unit_seconds", "lead_seconds"):
        op.add_column("jobs", sa.Column(name, sa.Double))
    op.add_column("jobs", sa.Column("spares_units", sa.Boolean))
    op.create_table(
        "parts",
        sa.Column("job", sa.String(36), sa.ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True),
        sa.Column("step", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("start", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("end", sa.Integer, nullable=False),
        sa.Column("name", sa.String(64), nullable=False),
        sa.Column("status", sa.String(16), nullable=False),
        sa.Column("attempt", sa.Integer, nullable=False),
        sa.Column("lost_attempts", sa.Integer, nullable=False),
        sa.Column("lease_expires", sa.Double),
        sa.Column("worker", sa.Text),
        sa.Column("release", sa.Text),
        sa.Column("started", sa.Double),
        sa.Column("finished", sa.Double),
        sa.Column("cpu_seconds", sa.Double),
        sa.Column("body", sa.Text),
    )
    op.create_index("ix_parts_status_job_start", "parts", ["status", "job", "start"])
