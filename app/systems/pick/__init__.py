"""The line picker."""
