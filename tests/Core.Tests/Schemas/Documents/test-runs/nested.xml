<run total="3" date="2026-03-02">
  <environment os="Linux" />
  <suite name="All" executed="True" time="1.25">
    <results>
      <suite name="Reading" executed="True" time="0.5">
        <results>
          <suite name="Xml" executed="True" time="1.5E-05">
            <results>
              <case name="reads" success="True" />
              <case name="refuses" success="False"><failure><![CDATA[Expected <a>.]]></failure></case>
            </results>
          </suite>
          <case name="detects" success="True" />
        </results>
      </suite>
    </results>
  </suite>
</run>
