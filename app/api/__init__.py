"""What `import menuapp` offers. Import the names from there; these modules are private."""
