<?xml version="1.0" encoding="utf-8"?>
<server name="web-02" environment="production">
  <network>
    <adapter name="eth0" address="192.0.2.12" />
    <dns>192.0.2.2</dns>
    <dns>192.0.2.3</dns>
  </network>
  <firewall enabled="true">
    <rule port="22" action="allow" />
    <rule port="443" action="allow" />
  </firewall>
  <logging level="warning">
    <file path="/var/log/web.log" keepDays="30" />
    <syslog host="logs.example.com" />
  </logging>
  <site name="shop">
    <binding protocol="https" port="443" host="shop.example.com" />
    <root>/srv/shop</root>
  </site>
</server>
