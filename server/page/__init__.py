"""What the page is sent: its HTML, problems, events and replays."""
