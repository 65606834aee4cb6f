/** @type {import('portico').DataType} */
export default {
  parse(value) {
    const digits = String(value).replace(/[\s-]/g, '');
    const sum = [...digits].reduce((total, digit, index) => total + Number(digit) * (index % 2 ? 3 : 1), 0);
    if (digits.length !== 13 || sum % 10 !== 0) throw new Error('This is not an ISBN-13.');
    return digits;
  },
  format: (value) => String(value).replace(/^\d{3}/, '$&-'),
};
