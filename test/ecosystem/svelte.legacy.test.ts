/// <reference types="svelte" />
import { deserialize, populate, serialize } from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../suite/support.js';
import { Board } from './board.legacy.svelte.js';
import { Todo } from './recipes/todo.svelte.js';

describe.each([true, false])("Svelte's $state fields in a contract, with compile: %s", (compile) => {
  const text = '{"board_name":"Home","todos":[{"text":"tea"}],"due":"2024-03-10T00:00:00.000Z"}';

  test('are read and written, although the compiler has made them accessors', () => {
    const todo = deserialize(Todo, '{"text":"tea","length":9}', { compile });
    expect([Object.keys(todo), todo.length, serialize(todo, { compile })]).toEqual([[], 3, '{"text":"tea"}']);
    const board = deserialize(Board, text, { compile });
    expect([board.todos[0].constructor, serialize(board, { compile }), JSON.stringify(board)]).toEqual([
      Todo,
      text,
      text,
    ]);
  });

  test('stay reactive', () => {
    const board = deserialize(Board, text, { compile });
    expect(board.size).toBe(3);
    populate(board.todos[0], '{"text":"milk"}', { compile });
    board.todos.push(deserialize(Todo, '{"text":"jam"}', { compile }));
    expect(board.size).toBe(7);
  });

  test('keep their initial values, and are checked', () => {
    expect(serialize(deserialize(Board, '{}', { compile }), { compile })).toBe('{"board_name":"","todos":[]}');
    expect(issuesOf(() => deserialize(Board, '{"todos":[{"text":1}]}', { compile }))).toEqual(['type $.todos[0].text']);
  });
});
