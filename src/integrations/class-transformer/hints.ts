import { JsonError } from '../../index.js';

/** The engine's remedies that name one of its options, which class-transformer's functions do not take. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/ Set numbersFromStrings to accept it\.$/, ' Add @JsonProperty({ numbersFromStrings: true }) to accept it.'],
  [/ Set references to 'preserve' or 'ignoreCycles'\.$/, ' Set enableCircularCheck to leave it out.'],
  [/ Set unknownProperties to [^]*$/, " Remove it, or the class's unknownProperties."],
  [/ (Set (namedFloats|references) to|Raise max\w+ to|To read it as null,) [^]*$/, ''],
  [/ Use deserialize for JSON text\.$/, ' Parse the text first.'],
];

export function withHintsThatWork(error: JsonError): JsonError {
  const issues = error.issues.map((issue) => ({
    ...issue,
    message: HINTS.reduce((message, [hint, other]) => message.replace(hint, other), issue.message),
  }));
  const isSame = issues.every(({ message }, index) => message === error.issues[index].message);
  return isSame ? error : new JsonError(issues, /^\d+ problems? (.*)/.exec(error.message)![1]);
}
