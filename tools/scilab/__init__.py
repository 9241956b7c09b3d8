"""Running Scilab code in Scilab."""
