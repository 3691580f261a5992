import { deserialize, serialize } from 'classwire/core';
import { useState } from 'react';
import { Animal } from './animal';
import './dog';

const read = () => deserialize(Animal, '{"$type":"dog","name":"Rex"}');

function outcomeOf(action: () => string) {
  try {
    return action();
  } catch (error) {
    return (error as Error).message;
  }
}

export default function App() {
  // React keeps this instance across hot reloads.
  const [first] = useState(() => read());
  return (
    <>
      <p id="fresh">{outcomeOf(() => read().speak())}</p>
      <p id="first">{first.speak()}</p>
      <p id="stringified">{JSON.stringify(first)}</p>
      <p id="declared">{outcomeOf(() => serialize(first, { type: Animal }))}</p>
    </>
  );
}
