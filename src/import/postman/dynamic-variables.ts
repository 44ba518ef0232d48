const fakes = {
  address:
    'City:city StreetName:streetName StreetAddress:streetAddress Country:country CountryCode:countryCode Latitude:latitude Longitude:longitude',
  name: 'FirstName:firstName LastName:lastName FullName:fullName NamePrefix:prefix NameSuffix:suffix JobTitle:title UserName:username',
  internet:
    'Email:emailAddress ExampleEmail:safeEmailAddress DomainName:domainName DomainWord:domainWord DomainSuffix:domainSuffix Url:url Password:password IP:ipV4Address IPV6:ipV6Address MACAddress:macAddress UserAgent:userAgentAny LoremSlug:slug AvatarImage:avatar ImageUrl:image',
  company: 'CompanyName:name CatchPhrase:catchPhrase Bs:bs BsBuzz:buzzword',
  commerce: 'ProductName:productName Department:department ProductMaterial:material Price:price',
  color: 'Color:name HexColor:hex',
  finance: 'BankAccountIban:iban BankAccountBic:bic',
  hacker: 'Noun:noun Verb:verb Ingverb:ingverb Adjective:adjective Abbreviation:abbreviation',
  lorem:
    'Word:word Words:words(3) LoremWord:word LoremWords:words(3) LoremSentence:sentence(6) LoremParagraph:paragraph(3)',
  phoneNumber: 'PhoneNumber:phoneNumber',
};

/** tprun's function for each of Postman's dynamic variables that has one. */
export const dynamicVariables = new Map([
  ['$guid', '$guid'],
  ['$randomUUID', '$guid'],
  ['$timestamp', '$timestamp'],
  ['$isoTimestamp', '$isoTimestamp'],
  ['$randomInt', '$random(0, 1000)'],
  ['$randomBoolean', '$random.bool'],
  ['$randomAlphaNumeric', '$random.alphanumeric(1)'],
  ...Object.entries(fakes).flatMap(([group, pairs]) =>
    pairs.split(' ').map((pair): [string, string] => {
      const [theirs, ours] = pair.split(':');
      return [`$random${theirs}`, `$random.${group}.${ours}`];
    }),
  ),
]);
