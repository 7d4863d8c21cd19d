<?xml version="1.0" encoding="utf-8"?>
<Policy xmlns="urn:example:policy" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Name>Servers</Name>
  <Identifier><Id xmlns="urn:example:types">{0B1C2D3E-0000-4000-8000-00000000000B}</Id></Identifier>
  <Modified>2026-04-11T17:30:12</Modified>
  <Filter>Only members</Filter>
  <Computer>
    <Version>12</Version>
    <Enabled>false</Enabled>
    <Extension xmlns:q1="urn:example:registry" xsi:type="q1:RegistrySettings">
      <q1:Setting order="1"><q1:Name>Remote shell</q1:Name><q1:Explain /></q1:Setting>
      <q1:Setting order="2"><q1:Name>Log size</q1:Name></q1:Setting>
    </Extension>
  </Computer>
  <Link><Path>example.test/Servers</Path><Enforced>false</Enforced></Link>
  <Link><Path>example.test/Lab</Path><Enforced>true</Enforced></Link>
</Policy>
