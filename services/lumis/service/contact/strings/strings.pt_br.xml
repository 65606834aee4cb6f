<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_CONTACT">Formulário de contato</string>
  <string id="STR_MESSAGES">Mensagens</string>
  <string id="STR_MESSAGE">Mensagem</string>
  <string id="STR_EMAIL">E-mail</string>
  <string id="STR_THANKS">Obrigado. Recebemos sua mensagem.</string>
</strings>
