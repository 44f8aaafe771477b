"""From a Study and a random stream to a Sample."""
