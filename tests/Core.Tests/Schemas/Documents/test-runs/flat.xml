<run total="1" date="2026-03-03">
  <environment os="Windows" culture="de-DE" />
  <suite name="Smoke" executed="False" time="0">
    <results><case name="starts" success="True"><asserts>4</asserts></case></results>
  </suite>
</run>
