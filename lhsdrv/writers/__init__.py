"""From a Study or a Sample to bytes."""
