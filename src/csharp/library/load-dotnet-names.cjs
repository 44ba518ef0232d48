// `require` inside a function is the one form that every bundler both includes and leaves unread until it is called.
module.exports = () => require('./dotnet-names.json');
