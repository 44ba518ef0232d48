// Heavy: reach it only through `await import`. The package's root would bundle every locale.
export { faker } from '@faker-js/faker/locale/en';
