import type { ReactElement } from 'react';
import { testVoice } from '../../voice/voice';
import { Fields } from './form/Field';
import { Row } from './form/Row';

export function Sound(): ReactElement {
  return (
    <>
      <Fields path={['sound']} />
      <Row
        label="Test"
        detail="Says “Voice test”. Three beeps mean that the voice is off or could not be played."
        onClick={testVoice}
      />
    </>
  );
}
