// The package's root loads fetch, WebSocket, caches and mocks as well, which takes 35 ms longer.
declare module 'undici/lib/dispatcher/client.js' {
  export { Client as default } from 'undici';
}
