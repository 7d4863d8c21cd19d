<?xml version="1.0" encoding="utf-8"?>
<server name="app-01" environment="production">
  <network>
    <adapter name="eth0" address="192.0.2.19" />
    <dns>192.0.2.2</dns>
    <dns>192.0.2.3</dns>
  </network>
  <firewall enabled="true">
    <rule port="22" action="allow" />
    <rule port="8443" action="allow" />
  </firewall>
  <logging level="warning">
    <file path="/var/log/app.log" keepDays="30" />
    <syslog host="logs.example.com" />
  </logging>
  <service name="billing" account="svc-billing" startup="automatic" />
  <service name="mailer" account="svc-mailer" startup="automatic" />
</server>
