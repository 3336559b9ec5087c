{# A draw depends only on the seed, its number, its `label` and the row's `keys`, so it is the same on any machine and
   in any order. #}
{% macro _name_of_draw(label, keys, number) %}
concat_ws('|', {{ ([random_seed, number, label | literal] + keys) | join(", ") }})
{%- endmacro %}


{# A standard normal number. The two halves of an MD5 hash go through the Box-Muller formula. #}
{% macro normal_draw(label, keys, number=replicate) %}
{% set text = _name_of_draw(label, keys, number) | trim %}
(sqrt(-2 * ln((md5_number_upper({{ text }}) + 1.0) / 2 ** 64)) * cos(2 * pi() * md5_number_lower({{ text }}) / 2 ** 64))
{% endmacro %}


{# The same, where each of `keys` has `count` draws, one from each of as many equally likely bands, in a random order.
   So few draws still span the whole curve. Tukey's formula gives its quantiles, within 0.01 from 2% to 98%. #}
{% macro stratified_draw(label, keys, number, count) %}
{% set text = _name_of_draw(label, keys, number) | trim %}
{% set chance %}(
    (dense_rank() over (partition by {{ keys | join(", ") }} order by md5_number_upper({{ text }}))
    - md5_number_lower({{ text }}) / 2 ** 64) / {{ count }}
){% endset %}
(4.91 * ({{ chance }} ** 0.14 - (1 - {{ chance }}) ** 0.14))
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
