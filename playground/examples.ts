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
  {
    name: 'Money and rules',
    schema: `define {
	# Cents in the JSON, and exact text in the program.
	money {decimal -minor 2 -min 0}
	line  {object {sku string quantity {default 1 integer} price {nest money}}}
} {rules {
	{self.total == self.lines.map(l, l.price * l.quantity).sum()}
		{/total: the total must be the sum of the lines}
} {object {
	lines {array {nest line}}
	total {nest money}
}}}`,
    json: { lines: [{ sku: 'TEA-01', quantity: 2, price: 450 }], total: 900 },
  },
  {
    name: 'An old format, reshaped',
    schema: `move {/address/country /country} {object -keep -alias {vatId vat_id} {
	status  {describe -example 2 {Where the order stands} {lookup {1 open 2 paid 9 void}}}
	address {object {country string}}
	vat_id  {optional -blank {secret string}}
	tags    {split -trim , string}
	celsius {convert -collect {self / 10} -compose {self * 10} integer}
}}`,
    json: {
      status: 2,
      address: { country: 'DE' },
      vatId: 'DE123',
      tags: 'gift, express',
      celsius: 215,
      source: 'shop',
    },
  },
  {
    name: 'One object from others',
    schema: `define {
	person {object {id integer name string email {optional {string -is email}}}}
} {object {
	author  {pick {id name} {nest person}}
	invited {merge {{omit {id} {nest person}} {object {role {enum {guest host}}}}}}
	# Each field may be left out, and null clears an optional one.
	update  {partial {nest person}}
}}`,
    json: { author: { id: 1, name: 'Kim' }, invited: { name: 'Sam', role: 'guest' }, update: { email: null } },
  },
];
