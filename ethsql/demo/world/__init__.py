"""The synthetic country's true population. It must share no code or parameter with the models it tests.

People are counted in arrays of area x group x sex x age. Flows are by age at the end of the year.
"""
