"""What flows through the program, with its names, checks and limits."""
