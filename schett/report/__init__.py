"""The specification, and a gate's verdict, as static web pages."""
