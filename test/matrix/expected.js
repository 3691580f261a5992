/** What the consumer program must print, given how it was built and whether its runtime has Temporal. */
export const expectedReport = (mode, hasTemporal) => ({
  mode,
  temporal: [hasTemporal || 'absent'],
  tree:
    '{"$type":"cat","Name":"Tom","Friends":[' +
    '{"$type":"dog","Name":"Rex","born_on":"2020-02-29","Friends":[],"Breed":"collie"}],"lives_left":9}',
  contract: ['{"ticket_no":1,"days":1,"label":"#1"}', '{"ticket_no":2,"days":1,"label":"#2","a":1.0}'],
  streamed: ['Tom false', 'Rex true'],
  graph:
    '{"$id":"1","$values":[{"$id":"2","$type":"dog","name":"Rex","born_on":"2020-02-29","friends":{"$id":"3","$values":[' +
    '{"$id":"4","$type":"cat","name":"Tom","friends":{"$id":"5","$values":[{"$ref":"2"}]},"lives_left":9}]},' +
    '"breed":"collie"},{"$ref":"4"}]}',
  graphRead: [true, true, true, true],
  order:
    '{"id":9007199254740993,"status":"Shipped","placed":"2024-03-10T08:00:00.000Z",' +
    '"promised":"2024-06-01T08:00:00.1234567+02:00","payment":{"method":"card","last4":"4242"},' +
    '"prices":{"2":{"amount":5,"currency":"é"},"7":{"amount":19.90,"currency":"EUR"}},"signature":"AQID","note":[1.50]}',
  orderRead: ['9007199254740993', 'Shipped', true, true, 2],
  account: ['1000 a bigint 12', '{"opened":"1970-01-01T00:00:01.000Z","nick":"a","balance":12}'],
  author: [true, '{"name":"a","books":[{"title":"b","author":{"name":"c","books":[]}}]}'],
  issues: [
    'discriminator $[0].$type 1:11',
    'required $[1].name 2:1',
    'format $[1].born_on 2:26',
    'type $[1].lives_left 2:46',
    'syntax $ 1:8',
    'required $.ticket_no 1:1',
    'type $.note 1:9',
  ],
  errors: [true, true, true],
  schema: ['$type', 'name', 'born_on', 'friends', 'lives_left'],
  document: '9007199254740993',
});

export const EXPECTED_EXAMPLE = {
  text:
    '{"$id":"1","$values":[{"$id":"2","$type":"dog","name":"Rex","born_on":"2020-02-29","friends":{"$id":"3","$values":[' +
    '{"$id":"4","$type":"cat","name":"Tom","friends":{"$id":"5","$values":[{"$ref":"2"}]},"lives":9}]},' +
    '"breed":""},{"$ref":"4"}]}',
  read: [true, true, true],
};
