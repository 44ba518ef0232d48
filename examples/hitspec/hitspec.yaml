defaultEnvironment: local
environments:
  local:
    baseUrl: http://127.0.0.1:4870
