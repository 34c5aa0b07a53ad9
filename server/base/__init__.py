"""What the server's process and its workers share."""
