-- What a run of method ons adds to the paper's method, so that whoever reads its figures is told.
{% set additions = {
    "Arrivals from other areas partly resemble those who leave the areas around.": catchment_weight,
    "Part of what each area gained or lost unforeseen before the census is taken to go on.": past_run and past_weight,
    "Students and other short stayers leave again, beyond those whom the survey finds.": short_stay_years,
} if method == "ons" else {} %}
select unnest({{ additions.items() | selectattr(1) | map("first") | list | literal }}::varchar[]) as message
