'use client';
import { useEffect, useState } from 'react';
import { report } from '../every-decorator';

export default function Page() {
  const [text, setText] = useState('');
  // An effect runs only in the browser.
  useEffect(() => setText(report()), []);
  return <output>{text}</output>;
}
