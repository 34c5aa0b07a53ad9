"""From a file, a link or a Python object, and the options, to a task."""
