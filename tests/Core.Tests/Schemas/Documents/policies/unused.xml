<p:Policy xmlns:p="urn:example:policy" xmlns:t="urn:example:types">
  <p:Identifier><t:Id>{0B1C2D3E-0000-4000-8000-00000000000C}</t:Id></p:Identifier>
  <p:Name>Unused</p:Name>
  <p:Modified>2025-12-24T09:15:00</p:Modified>
  <p:Computer><p:Version>0</p:Version><p:Enabled>true</p:Enabled></p:Computer>
</p:Policy>
