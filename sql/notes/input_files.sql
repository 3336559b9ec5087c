-- What the loader changed or left out in each file.
select null::integer as year, 'input' as kind, file || ': ' || unnest(notes) as message from input.files
