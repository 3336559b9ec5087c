{# A standard normal number that depends only on the seed, the replicate, `label` and the row's `keys`, so it is
   the same on any machine and in any order. The two halves of their MD5 hash go through the Box-Muller formula. #}
{% macro normal_draw(label, keys, number=replicate) %}
{% set text = "concat_ws('|', " ~ ([random_seed, number, label | literal] + keys) | join(", ") ~ ")" %}
(sqrt(-2 * ln((md5_number_upper({{ text }}) + 1.0) / 2 ** 64)) * cos(2 * pi() * md5_number_lower({{ text }}) / 2 ** 64))
{% endmacro %}


{# In a replicate, multiplies a rate by the error that comes of its resting on `count` events. Otherwise nothing. #}
{% macro times_chance(label, keys, count) %}
{% if replicate %}
* exp({{ normal_draw(label, keys) }} / sqrt({{ count }} + 1) - 0.5 / ({{ count }} + 1))
{% endif %}
{% endmacro %}


{# The limits of the 95% and 80% intervals, and the median, from the lowest up. #}
{% macro limits_of(figure) %}
quantile_cont({{ figure }}, [0.025, 0.1, 0.5, 0.9, 0.975])
{% endmacro %}
