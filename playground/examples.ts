export interface Example {
  readonly name: string;
  readonly schema: string;
  /** Incoming JSON. The data to compose is what collecting it gives. */
  readonly json: unknown;
}

export const EXAMPLES: readonly Example[] = [
  {
    name: 'Menu',
    schema: `object {
	articles {
		# One entry per id.
		dictby id {array -max 100 {object {
			id    integer
			extra {default false boolean}
			name  string
			price {format %.2f number}
		}}}
	}
}`,
    json: {
      articles: [
        { id: 11, name: 'Focaccia', price: 3.5 },
        { id: 25, name: 'Calzone', extra: true, price: 9 },
      ],
    },
  },
  {
    name: 'Sign-up form',
    schema: `object -rename {first_name firstName} {
	first_name {stringop -trim {} {string -min 1 -max 40}}
	email      {stringop -tolower {0 end} {string -is email}}
	age        {message "you must be 18 or older" {integer -min 18}}
	plan       {default free {enum {free team company}}}
	tags       {default {} {array -unique string}}
}`,
    json: { first_name: '  Kim ', email: 'Kim@Example.org', age: 31 },
  },
  {
    name: 'Dates and time zones',
    schema: `object {
	# Written the German way, in Berlin's time.
	opens  {datetime -format {%d.%m.%Y %H:%M} -timezone Europe/Berlin string}
	# Seconds since 1970.
	seen   {datetime -format %s integer}
	closed {nullable {datetime string}}
}`,
    json: { opens: '01.07.2024 12:00', seen: 1719828000, closed: null },
  },
  {
    name: 'One of several kinds',
    schema: `array {anyof {
	{object {kind {enum {circle}} radius {number -xmin 0}}}
	{object {kind {enum {box}} size {tuple {number number}}}}
}}`,
    json: [
      { kind: 'circle', radius: 2 },
      { kind: 'box', size: [3, 4] },
    ],
  },
  {
    name: 'A tree',
    schema: `object {
	title    string
	# "self" is this whole schema again.
	sections {default {} {array {nest self}}}
}`,
    json: { title: 'Manual', sections: [{ title: 'Start', sections: [{ title: 'Install' }] }] },
  },
];
