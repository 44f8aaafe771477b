"""What is computed from a sample or from a model's results."""
