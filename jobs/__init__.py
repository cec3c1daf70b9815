"""Jobs in SQL, and the queue that tells workers about them. Internal to the service."""
