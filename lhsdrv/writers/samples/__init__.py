"""Sample files and exports."""
