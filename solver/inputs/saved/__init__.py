"""What lvgs itself writes and opens again: links and problem files."""
