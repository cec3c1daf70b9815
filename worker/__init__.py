"""The Celery worker: claims jobs, runs them, and recovers those that others dropped."""
