<r><max>1.7976931348623157E+308</max><min>4.9E-324</min><x>1.5</x><x>NaN</x><level>INF</level></r>
