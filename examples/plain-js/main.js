// With configure, a model needs no decorators and no compiler. In this checkout: npx tsx examples/plain-js/main.js
import { DateOnly, configure, deserialize, optional, serialize, tryDeserialize } from 'classwire';

class Task {
  title = '';
  due;
  subtasks = [];
  isSelected = false;
}

class Bug extends Task {
  severity = 1;
}

configure(Task, {
  contract: true,
  derivedTypes: [[Task], [Bug, 'bug']],
  properties: {
    title: { type: String, required: true },
    due: { name: 'due_on', type: optional(DateOnly) },
    subtasks: { type: [Task] },
  },
});
configure(Bug, { properties: { severity: { type: Number } } });

const task = deserialize(
  Task,
  '{"title":"Release","due_on":"2024-03-10","subtasks":[{"$type":"bug","title":"Crash","severity":3}]}',
);
console.log(`${task.title} is due on day ${task.due.day}, after a ${task.subtasks[0].constructor.name}`);
console.log(serialize(task));
console.log(tryDeserialize(Task, '{"due_on":"10/03/2024"}').error.message);
