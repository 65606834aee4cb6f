const TWO_DECIMALS = '#,##0.00';

/** Each is a number's `pattern`, with the sign that it puts first. A page's language decides the marks between digits. */
export const NUMBER_FORMATS = ['', '€', 'R$', '$', '£'].map((sign) => ({
  sign,
  pattern: sign ? `'${sign}\u00a0'${TWO_DECIMALS}` : TWO_DECIMALS,
}));
