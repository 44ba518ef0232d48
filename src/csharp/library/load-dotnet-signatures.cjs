// See load-dotnet-names.cjs for why this is a function.
module.exports = () => require('./dotnet-signatures.json');
