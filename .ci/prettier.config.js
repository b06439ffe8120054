// The same width as rustfmt's. Prettier leaves comments alone, so they are wrapped by hand.
export default { printWidth: 100 };
