import { deserialize } from 'classwire/core';
import { Animal } from '../animal';
import '../dog';

export const GET = () => new Response(deserialize(Animal, '{"$type":"dog","name":"Rex"}').speak());
