<?xml version="1.0" encoding="utf-8"?>
<Policy xmlns="urn:example:policy" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Identifier><Id xmlns="urn:example:types">{0B1C2D3E-0000-4000-8000-00000000000A}</Id></Identifier>
  <Name>Desktops</Name>
  <Modified>2026-03-02T08:00:00</Modified>
  <Filter xsi:nil="true" />
  <Computer>
    <Version>4</Version>
    <Enabled>true</Enabled>
    <Extension xmlns:q1="urn:example:security" xsi:type="q1:SecuritySettings">
      <q1:Account><q1:Name>MinimumLength</q1:Name><q1:Number>14</q1:Number></q1:Account>
      <q1:Account><q1:Name>Complexity</q1:Name><q1:Flag>true</q1:Flag></q1:Account>
    </Extension>
    <Extension xmlns:q2="urn:example:registry" xsi:type="q2:RegistrySettings">
      <q2:Setting order="1"><q2:Name>Screen lock</q2:Name><q2:Explain>Locks after <q2:b>ten</q2:b> minutes.</q2:Explain></q2:Setting>
    </Extension>
  </Computer>
</Policy>
