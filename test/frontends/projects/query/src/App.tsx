// src/App.tsx
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister';
import { QueryClient, useQuery } from '@tanstack/react-query';
import { PersistQueryClientProvider } from '@tanstack/react-query-persist-client';
import { deserialize } from 'classwire/core';
import { Order } from './order';

const client = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity, staleTime: 60_000 } } });
const persister = createAsyncStoragePersister({ storage: localStorage });

async function fetchText(url: string) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.text();
}

const toOrder = (text: string) => deserialize(Order, text);

function OrderView() {
  const { data, error } = useQuery({ queryKey: ['orders', 1], queryFn: () => fetchText('/orders/1'), select: toOrder });
  return <h1>{error?.message ?? data?.label}</h1>;
}

export default function App() {
  return (
    <PersistQueryClientProvider client={client} persistOptions={{ persister }}>
      <OrderView />
    </PersistQueryClientProvider>
  );
}
