/** @type {import('portico').DataProvider} */
export default {
  load({ locale }) {
    const weekday = new Intl.DateTimeFormat(locale.replace('_', '-'), { weekday: 'long', timeZone: 'UTC' });
    // The first of January 2024 was a Monday.
    return ['09:00', '09:00', '13:00'].map((opens, index) => ({
      day: weekday.format(Date.UTC(2024, 0, 1 + index)),
      opens,
    }));
  },
};
