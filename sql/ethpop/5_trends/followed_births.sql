-- The births that give an official projection's infants, with those of the people whom a scenario adds.
-- grain: area
-- needs: projection
{{ followed_births("previous.difference") }}
