export const hitspecConfigNames = ['hitspec.yaml', 'hitspec.yml', '.hitspec.yaml', '.hitspec.yml'];
export const hitspecEnvironmentNames = ['.hitspec.env.json'];
/** JetBrains' and Visual Studio's. Their values are secrets. */
export const privateEnvironmentNames = ['http-client.private.env.json', 'http-client.env.json.user'];
