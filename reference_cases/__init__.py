"""Problems with the results that MATLAB printed for them."""
